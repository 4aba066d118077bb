local is_broken = {}
for i = 1, 60 do is_broken[i] = i % 11 == 0 end
local function ways(stair)
  if stair == 0 then return 1 end
  if stair < 0 or is_broken[stair] then return 0 end
  return ways(stair - 1) + ways(stair - 2) + ways(stair - 3)
end
print(string.format("?  %d ", ways(io.read("*n"))))
