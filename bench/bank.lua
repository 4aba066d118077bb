local seed, queue, head, tail, length = 1, {}, 0, 0, 0
local function roll(sides) seed = seed * 16807 % 2147483647; return seed % sides end
local function join(time)
  queue[tail], length, tail = time, length + 1, tail + 1
  if tail == 100 then tail = 0 end
end
local function leave()
  local time = queue[head]
  length, head = length - 1, head + 1
  if head == 100 then head = 0 end
  return time
end
local busy, waited, served = {0, 0, 0, 0}, 0, 0
for t = 1, io.read("*n") do
  if roll(100) < 60 and length < 100 then join(t) end
  for i = 1, 4 do
    if busy[i] > 0 then busy[i] = busy[i] - 1 end
    if busy[i] == 0 and length > 0 then
      waited, served, busy[i] = waited + t - leave(), served + 1, roll(11) + 1
    end
  end
end
print(string.format("?  %d  %d ", served, math.floor(waited / served * 100)))
