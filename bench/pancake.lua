local stack, abs, floor = {}, math.abs, math.floor
local function flip(count)
  for i = 1, floor(count / 2) do
    stack[i], stack[count + 1 - i] = stack[count + 1 - i], stack[i]
  end
end
local function sorts(flips_left, last)
  local gaps = 0
  for i = 1, 14 do
    if abs(stack[i] - stack[i + 1]) > 1 then gaps = gaps + 1 end
  end
  if gaps == 0 or gaps > flips_left then return gaps == 0 end
  for count = 2, 14 do
    if count ~= last then
      flip(count)
      if sorts(flips_left - 1, count) then return true end
      flip(count)
    end
  end
  return false
end
for i = 1, 15 do stack[i] = i end
local seed, total = 1, 0
for _ = 1, io.read("*n") do
  for _ = 1, 30 do
    seed = (seed * 75 + 74) % 65537
    flip(2 + seed % 13)
  end
  local limit = 1
  while not sorts(limit, 0) do limit = limit + 1 end
  total = total + limit
end
print(string.format("?  %d ", total))
