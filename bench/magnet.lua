local chances, spins, seed, flips = {0, 0.2, 0, 0.04}, {}, 1, 0
for y = 0, 31 do
  spins[y] = {}
  for x = 0, 31 do spins[y][x] = 1 end
end
local function chance()
  seed = seed * 16807 % 2147483647
  return seed / 2147483647
end
local function agreement(y, x)
  local row = spins[y]
  return row[x] * (spins[(y + 1) % 32][x] + spins[(y + 31) % 32][x] + row[(x + 1) % 32] + row[(x + 31) % 32])
end
local function visit(y, x)
  local energy = agreement(y, x)
  if energy > 0 and chance() >= chances[energy] then return end
  spins[y][x] = -spins[y][x]
  flips = flips + 1
end
for _ = 1, io.read("*n") do
  for y = 0, 31 do
    for x = 0, 31 do visit(y, x) end
  end
end
print(string.format("?  %d ", flips))
