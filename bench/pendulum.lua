local sin, cos, h = math.sin, math.cos, 0.01
local function force(i, a, v) return 0.9 * cos(i % 942 * h / 1.5) - sin(a) - v / 2 end
local angle, speed, swings = 0.2, 0.0, 0
for i = 1, io.read("*n") do
  local v = speed + force(i, angle, speed) * h / 2
  local f = force(i, angle + speed * h / 2, v)
  angle = angle + v * h
  if speed * (speed + f * h) < 0 then swings = swings + 1 end
  speed = speed + f * h
end
print(swings)
