local votes, seed, changes, floor = {}, 1, 0, math.floor
local function draw()
  seed = seed * 16807 % 2147483647
  return seed / 2147483647
end
local function reconsider(x, y)
  local lead = -votes[x][y]
  for i = x - 1, x + 1 do
    local row = votes[i]
    for j = y - 1, y + 1 do lead = lead + row[j] end
  end
  if lead == 0 then return end
  local side = (lead > 0) == (draw() < .1) and -1 or 1
  if votes[x][y] ~= side then votes[x][y], changes = side, changes + 1 end
end
for x = 0, 41 do
  votes[x] = {}
  for y = 0, 41 do votes[x][y] = 0 end
end
for x = 1, 40 do
  for y = 1, 40 do votes[x][y] = draw() > .5 and 1 or -1 end
end
for _ = 1, io.read("*n") do
  local x = floor(draw() * 40) + 1
  reconsider(x, floor(draw() * 40) + 1)
end
print(string.format("?  %d ", changes))
