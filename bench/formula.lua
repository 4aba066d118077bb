local symbols = {"H", "C", "N", "O", "Na", "S", "Ca", "Fe"}
local weights = {1, 12, 14, 16, 23, 32, 40, 56}
local formulas = {"Fe4(Fe(CN)6)3", "C12H22O11", "(NH4)2Fe(SO4)2(H2O)6", "Na2Ca(CO3)2(H2O)5"}
local sub, byte, text, place = string.sub, string.byte, "", 1
local function element(name)
  if (byte(text, place) or 0) >= 97 then
    name, place = name .. sub(text, place, place), place + 1
  end
  for i = 1, 8 do
    if symbols[i] == name then return weights[i] end
  end
end
local function group()
  local sum = 0
  while true do
    local char = sub(text, place, place)
    place = place + 1
    if char == "" or char == ")" then return sum end
    local weight, count = char == "(" and group() or element(char), 0
    local code = byte(text, place)
    while code and code >= 48 and code <= 57 do
      count, place = count * 10 + code - 48, place + 1
      code = byte(text, place)
    end
    sum = sum + weight * (count == 0 and 1 or count)
  end
end
local n, total = io.read("*n"), 0
for round = 1, n do
  text, place = formulas[round % 4 + 1], 1
  total = total + group()
end
print(string.format("?  %d ", math.floor(total / n)))
