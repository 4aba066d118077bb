local x, y, east, north, furthest = 0, 0, 1, 0, 0
local abs = math.abs
local function curve(order, turn)
  if order == 0 then
    x, y = x + east, y + north
    if abs(x) + abs(y) > furthest then furthest = abs(x) + abs(y) end
    return
  end
  curve(order - 1, 1)
  east, north = -turn * north, turn * east
  curve(order - 1, -1)
end
curve(io.read("*n"), 1)
print(string.format("? % d % d  %d ", x, y, furthest))
