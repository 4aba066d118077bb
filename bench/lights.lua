local grid, lit, ways, floor = {}, 5, 0, math.floor
for i = 1, 5 do
  grid[i] = {0, 0, 0, 0, 0}
  grid[i][i] = 1
end
local function flip(row, column)
  local now = 1 - grid[row][column]
  grid[row][column] = now
  lit = lit + 2 * now - 1
end
local function press(light)
  local row = floor((light - 1) / 5) + 1
  local column = light - 5 * row + 5
  flip(row, column)
  if row > 1 then flip(row - 1, column) end
  if row < 5 then flip(row + 1, column) end
  if column > 1 then flip(row, column - 1) end
  if column < 5 then flip(row, column + 1) end
end
local function search(presses_left, last)
  if lit < 5 then ways = ways + 1 end
  if presses_left == 0 then return end
  for light = last + 1, 25 do
    press(light)
    search(presses_left - 1, light)
    press(light)
  end
end
search(io.read("*n"), 0)
print(string.format("?  %d ", ways))
