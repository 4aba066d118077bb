local line, fields, total, sub = "1042,'SMITH, JOHN',12 HIGH STREET,'LEEDS, YORKS',,3750,Y", {}, 0, string.sub
local place, current
local function advance() place = place + 1; current = sub(line, place, place) end
local function split()
  local count = 0
  place = 0
  repeat
    local word = ""
    advance()
    if current == "'" then
      advance()
      while current ~= "'" do word = word .. current; advance() end
      advance()
    end
    while current ~= "," and current ~= "" do word = word .. current; advance() end
    count = count + 1
    fields[count] = word
  until current ~= ","
  return count
end
for round = 1, io.read("*n") do
  local count = split()
  total = total + #fields[round % count + 1]
end
print(string.format("?  %d %s", total, fields[4]))
