local products = 0
local function split(number, factor)
  products = products + 1
  while factor * factor <= number do
    if number % factor == 0 then split(number / factor, factor) end
    factor = factor + 1
  end
end
for number = 2, io.read("*n") do split(number, 2) end
print(string.format("?  %d ", products))
