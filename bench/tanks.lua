local level, pump, starts, sqrt = {}, {}, 0, math.sqrt
local function switch_pump(tank)
  if pump[tank] == 0 and level[tank] > 8 then pump[tank], starts = 1, starts + 1 end
  if pump[tank] == 1 and level[tank] < 2 then pump[tank] = 0 end
end
local function drain(tank)
  local here = level[tank]
  local flow = .05 * sqrt(here) + pump[tank] * .6
  if flow > here then flow = here end
  level[tank], level[tank + 1] = here - flow, level[tank + 1] + flow
end
for tank = 1, 30 do level[tank], pump[tank] = tank / 4, 0 end
level[31] = 0
for _ = 1, io.read("*n") do
  level[1] = level[1] + .4
  for tank = 1, 30 do
    switch_pump(tank)
    drain(tank)
  end
end
print(string.format("?  %d  %d ", math.floor(level[31]), starts))
