local tiles, ways, goal, combine = {75, 50, 8, 6, 3, 2}, 0, nil, nil
local function offer(count, place, value)
  if value == goal then ways = ways + 1 elseif count > 2 then tiles[place] = value; combine(count - 1) end
end
function combine(count)
  for i = 1, count - 1 do
    for j = i + 1, count do
      local a, b = tiles[i], tiles[j]
      tiles[j] = tiles[count]
      offer(count, i, a + b); offer(count, i, a * b)
      if a ~= b then offer(count, i, math.abs(a - b)) end
      if a % b == 0 then offer(count, i, a / b) end
      tiles[i], tiles[j] = a, b
    end
  end
end
for g = 801, 800 + io.read("*n") do goal = g; combine(6) end
print(string.format("?  %d ", ways))
