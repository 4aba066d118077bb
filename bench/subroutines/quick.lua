local n, a, seed = io.read("*n"), {}, 1
local function swap(x, y) a[x], a[y] = a[y], a[x] end
local function sort(left, right)
  if left >= right then return end
  local pivot, i = a[right], left
  for j = left, right - 1 do
    if a[j] < pivot then swap(i, j); i = i + 1 end
  end
  swap(i, right)
  sort(left, i - 1)
  sort(i + 1, right)
end
for i = 1, n do seed = seed * 16807 % 2147483647; a[i] = seed end
sort(1, n)
print(string.format("?  %d  %d ", a[1], math.floor(a[math.floor(n / 2)] / 1000)))
