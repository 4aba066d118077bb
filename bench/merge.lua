local n, a, b, seed, count, floor = io.read("*n"), {}, {}, 1, 0, math.floor
local function sort(left, right)
  if left >= right then return end
  local middle = floor((left + right) / 2)
  sort(left, middle)
  sort(middle + 1, right)
  local i, j = left, middle + 1
  for k = left, right do
    if i > middle or (j <= right and a[j] < a[i]) then
      b[k], j, count = a[j], j + 1, count + middle + 1 - i
    else
      b[k], i = a[i], i + 1
    end
  end
  for k = left, right do a[k] = b[k] end
end
for i = 1, n do seed = seed * 16807 % 2147483647; a[i], b[i] = seed, 0 end
sort(1, n)
print(string.format("?  %d ", count % 999983))
