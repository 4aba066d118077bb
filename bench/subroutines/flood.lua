local grid, seed, islands = {}, 1, 0
local function fill(y, x)
  if grid[y][x] ~= 1 then return end
  grid[y][x] = 2
  fill(y, x + 1); fill(y, x - 1); fill(y + 1, x); fill(y - 1, x)
end
for y = 0, 61 do grid[y] = {}; for x = 0, 61 do grid[y][x] = 0 end end
for _ = 1, io.read("*n") do
  for y = 1, 60 do
    for x = 1, 60 do seed = (seed * 75 + 74) % 65537; grid[y][x] = seed < 33000 and 1 or 0 end
  end
  for y = 1, 60 do
    for x = 1, 60 do
      if grid[y][x] == 1 then islands = islands + 1; fill(y, x) end
    end
  end
end
print(string.format("?  %d ", islands))
