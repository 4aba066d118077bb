local n, seed, matrix, used = io.read("*n"), 1, {}, {}
for i = 1, n do
  matrix[i], used[i] = {}, false
  for j = 1, n do seed = (seed * 75 + 74) % 65537; matrix[i][j] = seed % 7 - 3 end
end
local function minor_below(row)
  if row == n then return 1 end
  local sign, sum, line = 1, 0, matrix[row + 1]
  for column = 1, n do
    if not used[column] then
      used[column] = true
      sum = sum + sign * line[column] * minor_below(row + 1)
      used[column] = false
      sign = -sign
    end
  end
  return sum
end
print(string.format("? % d ", minor_below(0)))
