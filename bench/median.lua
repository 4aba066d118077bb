local sample, seed, total = {}, 1, 0
local function partition(low, high)
  local pivot, place = sample[high], low
  for i = low, high - 1 do
    if sample[i] < pivot then sample[i], sample[place] = sample[place], sample[i]; place = place + 1 end
  end
  sample[high] = sample[place]; sample[place] = pivot
  return place
end
local function choose(low, high)
  if low >= high then return end
  local place = partition(low, high)
  if place > 501 then choose(low, place - 1) elseif place < 501 then choose(place + 1, high) end
end
for _ = 1, io.read("*n") do
  for i = 1, 1001 do seed = seed * 16807 % 2147483647; sample[i] = seed % 10000 end
  choose(1, 1001)
  total = total + sample[501]
end
print(string.format("?  %d ", total))
