local standing, pins, positions, good = {}, io.read("*n"), 0, 0
local function wins()
  positions = positions + 1
  for i = 1, pins do
    if standing[i] then
      standing[i] = false
      local won = not wins()
      if not won and standing[i + 1] then
        standing[i + 1] = false
        won = not wins()
        standing[i + 1] = true
      end
      standing[i] = true
      if won then return true end
    end
  end
  return false
end
for i = 1, pins + 1 do standing[i] = i <= pins end
for first = 1, pins do
  standing[first] = false
  if not wins() then good = good + 1 end
  standing[first] = true
end
print(string.format("?  %d  %d ", good, positions))
