local names = {"LOAD", "STORE", "ADD", "SUB", "JUMP", "JZERO", "HALT"}
local lines = {"LOAD  120", "  ADD 7", "STORE   121", "SUB 45", "JZERO 8", "  LOAD 121", "JUMP  2", "HALT"}
local function take_word(line, place)
  while line:byte(place) == 32 do place = place + 1 end
  local start = place
  while place <= #line and line:byte(place) ~= 32 do place = place + 1 end
  return line:sub(start, place - 1), place
end
local function assemble(line)
  local word, place = take_word(line, 1)
  local code, value = 1, 0
  while code <= 7 and names[code] ~= word do code = code + 1 end
  word = take_word(line, place)
  for i = 1, #word do value = value * 10 + word:byte(i) - 48 end
  return code * 1000 + value
end
local total, words = 0, {}
for round = 1, io.read("*n") do
  for i = 1, 8 do words[i] = assemble(lines[i]) end
  total = (total + words[round % 8 + 1]) % 999983
end
print(string.format("?  %d ", total))
