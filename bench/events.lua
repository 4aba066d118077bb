local times, machines, counts, size, seed, floor, now = {}, {}, {}, 0, 1, math.floor
local function delay() seed = seed * 16807 % 2147483647; return seed / 2147483647 end
local function push(time, machine)
  size = size + 1
  local i = size
  while i > 1 do
    local j = floor(i / 2)
    if times[j] <= time then break end
    times[i], machines[i], i = times[j], machines[j], j
  end
  times[i], machines[i] = time, machine
end
local function pop()
  local time, machine, a, b, i = times[1], machines[1], times[size], machines[size], 1
  size = size - 1
  while 2 * i <= size do
    local j = 2 * i
    if j < size and times[j + 1] < times[j] then j = j + 1 end
    if times[j] >= a then break end
    times[i], machines[i], i = times[j], machines[j], j
  end
  times[i], machines[i] = a, b
  return time, machine
end
for machine = 1, 500 do counts[machine] = 0; push(delay(), machine) end
for _ = 1, io.read("*n") do
  local time, machine = pop()
  counts[machine], now = counts[machine] + 1, time + delay()
  push(now, machine)
end
print(string.format("?  %d  %d ", floor(now), counts[7]))
