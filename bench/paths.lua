local n, seed, total, weight, distance, final = io.read("n"), 1, 0, {}, {}, {}
for i = 1, 300 do
  weight[i] = {}
  for j = 1, 300 do seed = (seed * 75 + 74) % 65537; weight[i][j] = seed + 1 end
end
for r = 1, n do
  for i = 1, 300 do distance[i], final[i] = 999999, false end
  local u = r % 300 + 1
  distance[u] = 0
  while u > 0 do
    local best, nearest, row, here = 999999, 0, weight[u], distance[u]
    final[u] = true
    for j = 1, 300 do
      if not final[j] then
        if here + row[j] < distance[j] then distance[j] = here + row[j] end
        if distance[j] < best then best, nearest = distance[j], j end
      end
    end
    u = nearest
  end
  total = total + distance[300]
end
print("?  " .. total .. " ")
