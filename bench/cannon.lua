local sqrt, steps, total = math.sqrt, 0, 0
local function drag(u, v, height) return .001 * sqrt(u * u + v * v) * (1 - height / 10000) end
local function reach(angle)
  local x, y, u, v = 0, 0, 150 * math.cos(angle), 150 * math.sin(angle)
  repeat
    local loss = drag(u, v, y)
    u, v = u - loss * u * .05, v - (loss * v + 9.81) * .05
    x, y, steps = x + u * .05, y + v * .05, steps + 1
  until y <= 0
  return x
end
for target = 1, io.read("*n") do
  local low, high, angle = 0, .7, 0
  for _ = 1, 8 do
    angle = (low + high) / 2
    if reach(angle) < 300 + target % 400 then low = angle else high = angle end
  end
  total = total + math.floor(angle * 100)
end
print(string.format("?  %d  %d ", total, steps))
