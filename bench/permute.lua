local n, used, count = io.read("*n"), {}, 0
local function place(depth)
  if depth == n then count = count + 1; return end
  for i = 1, n do
    if not (used[i] or i == depth + 1) then
      used[i] = true
      place(depth + 1)
      used[i] = false
    end
  end
end
for i = 1, n do used[i] = false end
place(0)
print(string.format("?  %d ", count))
