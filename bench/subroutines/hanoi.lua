local n, height, pegs, total = io.read("*n"), {0, 0, 0}, {{}, {}, {}}, 0
local function move(from, to)
  local disc = pegs[from][height[from]]
  height[to], height[from], total = height[to] + 1, height[from] - 1, total + disc
  pegs[to][height[to]] = disc
end
local function tower(k, from, to)
  if k == 0 then return end
  tower(k - 1, from, 6 - from - to)
  move(from, to)
  tower(k - 1, 6 - from - to, to)
end
for i = 1, n do pegs[1][i] = n + 1 - i end
height[1] = n
tower(n, 1, 3)
print(string.format("?  %d  %d ", total, height[3]))
