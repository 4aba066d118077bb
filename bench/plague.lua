local days_left, cases, seed, floor = {}, 0, 1, math.floor
for i = 1, 2000 do days_left[i] = i <= 20 and 30 or 0 end
local function draw()
  seed = seed * 16807 % 2147483647
  return seed / 2147483647
end
local function meet()
  for _ = 1, 3 do
    local other = floor(draw() * 2000) + 1
    if days_left[other] == 0 and draw() < .1 then days_left[other] = 30; cases = cases + 1 end
  end
end
for _ = 1, io.read("*n") do
  for i = 1, 2000 do
    if days_left[i] > 20 then meet() end
    if days_left[i] > 0 then days_left[i] = days_left[i] - 1 end
  end
end
print(string.format("?  %d ", cases))
