local tree, byte, sub = " ETIANMSURWDKGOHVF L PJBXCYZQ  ", string.byte, string.sub
local signals = {[0] = "-... .- ... .. -.-. / .. ... / . .- ... -.-- ",
  "--. --- ... ..- -... / .- -. -.. / .-. . - ..- .-. -. "}
local messages = {[0] = "BASIC IS EASY", "GOSUB AND RETURN"}
local signal, place
local function read_letter()
  local node = 1
  while true do
    local sign = byte(signal, place)
    place = place + 1
    if sign == 32 then return sub(tree, node, node) end
    if sign == 46 then node = node * 2 end
    if sign == 45 then node = node * 2 + 1 end
  end
end
local function decode()
  local message = ""
  place = 1
  while place <= #signal do message = message .. read_letter() end
  return message
end
local right, letters = 0, 0
for i = 1, io.read("*n") do
  signal = signals[i % 2]
  local message = decode()
  if message == messages[i % 2] then right = right + 1 end
  letters = letters + #message
end
print(string.format("?  %d  %d ", right, letters))
