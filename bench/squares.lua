local function ways(rest, root)
  if rest == 0 then return 1 end
  if root * root > rest then return 0 end
  return ways(rest - root * root, root + 1) + ways(rest, root + 1)
end
print(string.format("?  %d ", ways(io.read("*n"), 1)))
