local text, sub, byte = "12+X*(3+41)-(7*(X-2)+150)*2+((X+1)*3-88)", string.sub, string.byte
local total, p, c, x, sum = 0
local function advance() p = p + 1; c = sub(text, p, p) end
local function factor()
  local value = 0
  if c == "(" then advance(); value = sum(); advance(); return value end
  if c == "X" then advance(); return x end
  while c >= "0" and c <= "9" do value = value * 10 + byte(c) - 48; advance() end
  return value
end
local function product()
  local value = factor()
  while c == "*" do advance(); value = value * factor() end
  return value
end
function sum()
  local value = product()
  while true do
    if c == "+" then advance(); value = value + product()
    elseif c == "-" then advance(); value = value - product()
    else return value end
  end
end
for i = 1, io.read("*n") do x, p = i, 0; advance(); total = total + sum() end
print(string.format("?  %d ", total % 99991))
