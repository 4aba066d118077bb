local takings, floor = {}, math.floor
local function best_run(low, high)
  if low == high then return takings[low] end
  local middle = floor((low + high) / 2)
  local best, right = best_run(low, middle), best_run(middle + 1, high)
  if right > best then best = right end
  local before, after, run = takings[middle], takings[middle + 1], 0
  for i = middle, low, -1 do
    run = run + takings[i]
    if run > before then before = run end
  end
  run = 0
  for i = middle + 1, high do
    run = run + takings[i]
    if run > after then after = run end
  end
  return before + after > best and before + after or best
end
local seed, total = 1, 0
for _ = 1, io.read("*n") do
  for i = 1, 1000 do
    seed = (seed * 75 + 74) % 65537
    takings[i] = seed % 101 - 50
  end
  total = total + best_run(1, 1000)
end
print(string.format("?  %d ", total))
