local n, tries, p, grid, row, column, box = io.read("n"), 0, 0, {}, {}, {}, {}
for i = 1, 81 do grid[i], row[i], column[i], box[i] = 0, 0, 0, 0 end
while n > 0 do
  local y, x = p // 9, p % 9
  local r, c, b, v = y * 9, x * 9, (y // 3 * 3 + x // 3) * 9, grid[p + 1]
  if v > 0 then row[r + v], column[c + v], box[b + v] = 0, 0, 0 end
  repeat v, tries = v + 1, tries + 1 until v > 9 or row[r + v] + column[c + v] + box[b + v] == 0
  if v > 9 then
    tries, grid[p + 1], p = tries - 1, 0, p - 1
  else
    grid[p + 1], row[r + v], column[c + v], box[b + v] = v, 1, 1, 1
    if p < 80 then p = p + 1 else n = n - 1 end
  end
end
print("?  " .. tries .. " ")
