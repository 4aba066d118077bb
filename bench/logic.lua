local formula, bits, total = "(A&!B|C)&(D|!(E&F))|!(G|H&(A|!C))&(B|E)", {}, 0
local place, current, either
local function advance() place = place + 1; current = formula:sub(place, place) end
local function operand()
  local first = current
  advance()
  if first == "!" then return not operand() end
  if first ~= "(" then return bits[first:byte() - 64] end
  local value = either()
  advance()
  return value
end
local function both()
  local value = operand()
  while current == "&" do advance(); value = operand() and value end
  return value
end
function either()
  local value = both()
  while current == "|" do advance(); value = both() or value end
  return value
end
for row = 1, io.read("*n") do
  local rest = row
  for i = 1, 8 do bits[i] = rest % 2 == 1; rest = math.floor(rest / 2) end
  place = 0; advance()
  if either() then total = total + 1 end
end
print(string.format("?  %d ", total))
