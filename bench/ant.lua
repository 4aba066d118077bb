local n, x, y, u, v, black, cells = io.read("n"), 0, 0, 1, 0, 0, {}
for p = 1, 256 * 256 do cells[p] = 0 end
for _ = 1, n do
  local p = y * 256 + x + 1
  if cells[p] ~= 0 then u, v, black = v, -u, black - 1 else u, v, black = -v, u, black + 1 end
  cells[p] = 1 - cells[p]
  x, y = (x + u) & 255, (y + v) & 255
end
print("? " .. black)
