local waiting, calls, riders, seed, level, way, served, moves = {}, {}, {}, 1, 1, 1, 0, 0
for i = 1, 12 do
  waiting[i], calls[i], riders[i] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 0, 0
end
local function any_floor()
  seed = seed * 16807 % 2147483647
  return seed % 12 + 1
end
local function arrive()
  local from = any_floor()
  local to = any_floor()
  if from ~= to then
    waiting[from][to], calls[from] = waiting[from][to] + 1, calls[from] + 1
  end
end
local function open_doors()
  served, riders[level] = served + riders[level], 0
  if calls[level] == 0 then return end
  local here = waiting[level]
  for i = 1, 12 do riders[i], here[i] = riders[i] + here[i], 0 end
  calls[level] = 0
end
local function travel()
  for i = level + way, way > 0 and 12 or 1, way do
    if calls[i] + riders[i] ~= 0 then
      level, moves = level + way, moves + 1
      return
    end
  end
  way = -way
end
for _ = 1, io.read("*n") do
  if any_floor() <= 4 then arrive() end
  open_doors()
  travel()
end
print(string.format("?  %d  %d ", served, moves))
