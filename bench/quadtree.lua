local radius = 2 ^ io.read("*n")
local limit, area, squares = radius * radius, 0, 0
local function measure(x, y, width)
  squares = squares + 1
  if x * x + y * y >= limit then return end
  if (x + width) * (x + width) + (y + width) * (y + width) <= limit then area = area + width * width; return end
  if width == 1 then return end
  local half = width / 2
  measure(x, y, half); measure(x + half, y, half); measure(x, y + half, half); measure(x + half, y + half, half)
end
measure(0, 0, radius)
print(string.format("?  %d  %d ", math.floor(area / radius), squares))
