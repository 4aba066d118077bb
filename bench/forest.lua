local width, now, later, seed, burnt = 60, {}, {}, 1, 0
for x = 0, width + 1 do
  now[x], later[x] = {}, {}
  for y = 0, width + 1 do now[x][y], later[x][y] = 0, 0 end
end
local function draw() seed = seed * 16807 % 2147483647; return seed / 2147483647 end
local function fate(x, y)
  local row = now[x]
  if row[y] == 0 then return draw() < .02 and 1 or 0 end
  if row[y] == 2 then burnt = burnt + 1; return 0 end
  if now[x - 1][y] == 2 or now[x + 1][y] == 2 or row[y - 1] == 2 or row[y + 1] == 2 then return 2 end
  return draw() > .0001 and 1 or 2
end
for _ = 1, io.read("*n") do
  for x = 1, width do for y = 1, width do later[x][y] = fate(x, y) end end
  for x = 1, width do for y = 1, width do now[x][y] = later[x][y] end end
end
print(string.format("?  %d ", burnt))
