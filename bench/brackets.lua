local pairs, rows, total = io.read("*n"), 0, 0
local function extend(place, depth, deepest)
  if place == 2 * pairs then
    rows, total = rows + 1, total + deepest
    return
  end
  if place + depth < 2 * pairs then extend(place + 1, depth + 1, depth + 1 > deepest and depth + 1 or deepest) end
  if depth > 0 then extend(place + 1, depth - 1, deepest) end
end
extend(0, 0, 0)
print(string.format("?  %d  %d ", rows, total))
