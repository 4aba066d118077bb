local town, seed, moves = {}, 1, 0
local function draw(choices)
  seed = seed * 16807 % 2147483647
  return seed % choices
end
local function neighbours_like(x, y)
  local alike, kind = -1, town[x][y]
  for i = -1, 1 do
    for j = -1, 1 do
      if town[x + i][y + j] == kind then alike = alike + 1 end
    end
  end
  return alike
end
for x = 0, 41 do
  town[x] = {}
  for y = 0, 41 do town[x][y] = (x % 41 > 0 and y % 41 > 0) and draw(3) or 0 end
end
for _ = 1, io.read("*n") do
  local x, y = draw(40) + 1, draw(40) + 1
  if town[x][y] ~= 0 and neighbours_like(x, y) < 6 then
    local new_x, new_y = draw(40) + 1, draw(40) + 1
    if town[new_x][new_y] == 0 then
      town[new_x][new_y], town[x][y] = town[x][y], 0
      moves = moves + 1
    end
  end
end
print(string.format("?  %d ", moves))
