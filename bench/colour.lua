local n, seed, border, colour, ways, tries = io.read("*n"), 1, {}, {}, 0, 0
for i = 1, n do
  border[i] = {}
  for j = 1, i - 1 do seed = (seed * 75 + 74) % 65537; border[i][j] = seed < 13000 end
end
local function fits(land)
  tries = tries + 1
  local row, own = border[land], colour[land]
  for other = 1, land - 1 do
    if row[other] and colour[other] == own then return false end
  end
  return true
end
local function paint(done)
  if done == n then ways = ways + 1; return end
  for choice = 1, 4 do
    colour[done + 1] = choice
    if fits(done + 1) then paint(done + 1) end
  end
end
paint(0)
print(string.format("?  %d  %d ", ways, tries))
