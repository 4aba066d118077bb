local text, byte = "[12, [3, 'AB', [456, 7]], 'HELLO', [[8], [90, 'X', [1, 2]]], 345]", string.byte
local place, current, total = 0, 0, 0
local function advance()
  repeat place = place + 1; current = byte(text, place) until current ~= 32
end
local function item()
  local value = 0
  if current == 91 then
    repeat advance(); value = value + item() until current ~= 44
    advance()
    return 2 * value
  elseif current == 39 then
    advance()
    while current ~= 39 do value = value + 1; advance() end
    advance()
    return value
  end
  repeat value = value * 10 + current - 48; advance() until current < 48 or current > 57
  return value
end
for _ = 1, io.read("*n") do
  place = 0
  advance()
  total = (total + item()) % 99991
end
print(string.format("?  %d ", total))
