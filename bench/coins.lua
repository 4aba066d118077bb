local n, coins, nodes, seed = io.read("*n"), {}, 0, 1
local function search(left, right, alpha, beta)
  nodes = nodes + 1
  local coin = coins[left]
  if left == right then return coin end
  local value = coin - search(left + 1, right, coin - beta, coin - alpha)
  if value > alpha then alpha = value end
  if value >= beta then return alpha end
  coin = coins[right]
  value = coin - search(left, right - 1, coin - beta, coin - alpha)
  return value > alpha and value or alpha
end
for i = 1, n do seed = (seed * 75 + 74) % 65537; coins[i] = seed % 50 end
local value = search(1, n, -9999, 9999)
print(string.format("? % d % d ", value, nodes))
