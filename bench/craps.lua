local seed, good, thrown, floor = 1, 0, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, math.floor
local function die() seed = seed * 16807 % 2147483647; return floor(seed / 2147483647 * 6) + 1 end
local function dice()
  local sum = die() + die()
  thrown[sum] = thrown[sum] + 1
  return sum
end
local function wins()
  local point = dice()
  if point == 7 or point == 11 then return true end
  if point < 4 or point == 12 then return false end
  while true do
    local sum = dice()
    if sum == point or sum == 7 then return sum == point end
  end
end
for _ = 1, io.read("*n") do
  local money, stake = 100, 1
  while money > 0 and money < 150 do
    if wins() then money = money + stake; stake = 1
    else money = money - stake; stake = math.min(2 * stake, money) end
  end
  if money > 0 then good = good + 1 end
end
print(string.format("?  %d  %d ", good, thrown[7]))
