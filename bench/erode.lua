local height, seed, steps = {}, 1, 0
local function draw(count)
  seed = seed * 16807 % 2147483647
  return seed % count
end
local function lowest_beside(x, y)
  local u, v = x, y
  for i = x - 1, x + 1 do
    for j = y - 1, y + 1 do
      if height[i][j] < height[u][v] then u, v = i, j end
    end
  end
  return u, v
end
for i = 0, 41 do
  height[i] = {}
  for j = 0, 41 do
    height[i][j] = i * 40 + draw(50)
    if i == 0 or j == 0 or i == 41 or j == 41 then height[i][j] = 1000000000 end
  end
end
for _ = 1, io.read("*n") do
  local x = draw(40) + 1
  local y = draw(40) + 1
  height[x][y] = height[x][y] - 1
  while true do
    local u, v = lowest_beside(x, y)
    if u == x and v == y then break end
    x, y, steps = u, v, steps + 1
  end
  height[x][y] = height[x][y] + 1
end
print(string.format("?  %d ", steps))
