local formulas = {[0] = "C12H22O11", "(NH4)2SO4", "CH3(CH2)14COOH", "((CH3)3C)2(PO4)3"}
local byte, weights = string.byte, {}
for sign, weight in pairs({H = 1, C = 12, N = 14, O = 16, P = 31, S = 32}) do weights[byte(sign)] = weight end
local formula, place
local function read_count()
  local count, code = 0, byte(formula, place)
  while code and code >= 48 and code <= 57 do
    count, place = count * 10 + code - 48, place + 1
    code = byte(formula, place)
  end
  return count == 0 and 1 or count
end
local function weigh()
  local mass = 0
  while true do
    local sign = byte(formula, place)
    if not sign or sign == 41 then return mass end
    place = place + 1
    local group = weights[sign]
    if sign == 40 then
      group = weigh()
      place = place + 1
    end
    mass = mass + group * read_count()
  end
end
local total = 0
for i = 1, io.read("*n") do
  formula, place = formulas[i % 4], 1
  total = total + weigh() - 200
end
print(string.format("?  %d ", total))
