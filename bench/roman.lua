local values = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
local signs = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"}
local total, byte = 0, string.byte
for _ = 1, io.read("n") do
  for i = 1, 3999 do
    local x, text = i, ""
    for k = 1, 13 do
      while x >= values[k] do text, x = text .. signs[k], x - values[k] end
    end
    for k = 1, #text do
      if byte(text, k) == 88 then total = total + 1 end
    end
  end
end
print("?  " .. total .. " ")
