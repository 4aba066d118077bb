local place, speed, seed, distance = {}, {}, 1, 0
local function chance() seed = seed * 16807 % 2147483647; return seed / 2147483647 end
local function choose_speed(i)
  local gap, v = place[i == 200 and 1 or i + 1] - place[i] - 1, speed[i]
  if gap < 0 then gap = gap + 1000 end
  if v < 5 then v = v + 1 end
  if v > gap then v = gap end
  if chance() < .2 and v > 0 then v = v - 1 end
  speed[i] = v
end
local function drive()
  for i = 1, 200 do
    local x = place[i] + speed[i]
    place[i], distance = x >= 1000 and x - 1000 or x, distance + speed[i]
  end
end
for i = 1, 200 do place[i], speed[i] = (i - 1) * 5, 0 end
for _ = 1, io.read("*n") do
  for i = 1, 200 do choose_speed(i) end
  drive()
end
print(string.format("?  %d ", distance))
