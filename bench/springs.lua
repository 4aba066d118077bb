local x, y, u, v, sqrt = {}, {}, {}, {}, math.sqrt
for i = 0, 100 do x[i], y[i], u[i], v[i] = i + 0.0, 0.0, 0.0, 0.0 end
local function pull(i)
  local a, b = x[i] - x[i - 1], y[i] - y[i - 1]
  local length = sqrt(a * a + b * b)
  local force = (length - 1) / length / 4
  u[i] = u[i] - force * a; v[i] = v[i] - force * b
  if i == 1 then return end
  u[i - 1] = u[i - 1] + force * a; v[i - 1] = v[i - 1] + force * b
end
local function move(i)
  u[i] = u[i] * .999; v[i] = v[i] * .999 + .0001
  x[i] = x[i] + u[i]; y[i] = y[i] + v[i]
end
for _ = 1, io.read("*n") do
  for i = 1, 100 do pull(i) end
  for i = 1, 100 do move(i) end
end
print(string.format("? % d ", math.floor(y[100] * 100)))
