local x, y, across, up, below = 0, 0, 1, 0, 0
local function turn(way)
  across, up = -way * up, way * across
end
local function forward()
  x, y = x + across, y + up
  if x > y then below = below + 1 end
end
local function curve(order, way)
  if order == 0 then return end
  turn(way)
  curve(order - 1, -way)
  forward()
  turn(-way)
  curve(order - 1, way)
  forward()
  curve(order - 1, way)
  turn(-way)
  forward()
  curve(order - 1, -way)
  turn(way)
end
curve(io.read("*n"), 1)
print(string.format("?  %d  %d  %d ", x, y, below))
