local covered, squares, ways = {}, 6 * io.read("*n"), 0
for i = 0, 200 do covered[i] = false end
local function cover(square)
  while covered[square] do square = square + 1 end
  if square == squares then ways = ways + 1 return end
  if square % 6 < 5 and not covered[square + 1] then
    covered[square + 1] = true
    cover(square + 1)
    covered[square + 1] = false
  end
  if square + 6 < squares then
    covered[square + 6] = true
    cover(square + 1)
    covered[square + 6] = false
  end
end
cover(0)
print(string.format("?  %d ", ways))
