local n, seed, total, a, b = io.read("*n"), 1, 0, {}, {}
for i = 1, 66 do
  a[i], b[i] = {}, {}
  for j = 1, 66 do a[i][j], b[i][j] = 0, 0 end
end
for i = 2, 65 do
  for j = 2, 65 do
    seed = (seed * 75 + 74) % 65537
    a[i][j] = seed < 22000 and 1 or 0
  end
end
for _ = 1, n do
  for i = 2, 65 do
    local up, row, down, new = a[i - 1], a[i], a[i + 1], b[i]
    for j = 2, 65 do
      local c = up[j - 1] + up[j] + up[j + 1] + row[j - 1] + row[j + 1] + down[j - 1] + down[j] + down[j + 1]
      if c == 3 or (c == 2 and row[j] == 1) then new[j] = 1; total = total + 1 else new[j] = 0 end
    end
  end
  for i = 2, 65 do
    local row, new = a[i], b[i]
    for j = 2, 65 do row[j] = new[j] end
  end
end
print("?  " .. total .. " ")
