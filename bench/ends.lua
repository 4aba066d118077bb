local cards, positions = {}, 0
local function lead(low, high, alpha, beta)
  positions = positions + 1
  local card = cards[low]
  if low == high then return card end
  local value = card - lead(low + 1, high, card - beta, card - alpha)
  if value > alpha then alpha = value end
  if alpha >= beta then return alpha end
  card = cards[high]
  value = card - lead(low, high - 1, card - beta, card - alpha)
  return value > alpha and value or alpha
end
local seed, total = 1, 0
for _ = 1, io.read("*n") do
  for i = 1, 24 do
    seed = (seed * 75 + 74) % 65537
    cards[i] = seed % 13 + 1
  end
  total = total + lead(1, 24, -999, 999)
end
print(string.format("?  %d  %d ", total, positions))
