local grains, due_x, due_y, due, seed, falls = {}, {}, {}, 0, 1, 0
for x = 1, 50 do
  grains[x] = {}
  for y = 1, 50 do grains[x][y] = 0 end
end
local function place()
  seed = seed * 16807 % 2147483647
  return seed % 50 + 1
end
local function drop(x, y)
  if x < 1 or x > 50 or y < 1 or y > 50 then return end
  local row = grains[x]
  row[y] = row[y] + 1
  if row[y] == 4 then due = due + 1; due_x[due] = x; due_y[due] = y end
end
for _ = 1, io.read("*n") do
  local row = place()
  drop(row, place())
  while due > 0 do
    local x, y = due_x[due], due_y[due]
    due = due - 1
    grains[x][y] = grains[x][y] - 4
    falls = falls + 1
    drop(x - 1, y); drop(x + 1, y); drop(x, y - 1); drop(x, y + 1)
  end
end
print(string.format("?  %d ", falls))
