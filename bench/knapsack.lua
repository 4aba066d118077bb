local seed, best = 1, {}
for c = 1, 10001 do best[c] = 0 end
for _ = 1, io.read("*n") do
  seed = (seed * 75 + 74) % 65537
  local weight, value = seed % 500 + 20, seed // 100
  for c = 10001, weight + 1, -1 do
    if best[c - weight] + value > best[c] then best[c] = best[c - weight] + value end
  end
end
print("?  " .. best[10001] .. " ")
