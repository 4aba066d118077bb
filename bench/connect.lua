local worth, steps, board, height = {1, 2, 3, 4, 3, 2, 1}, {1, 8, 9, 10}, {}, {0, 0, 0, 0, 0, 0, 0}
local deepest, nodes = io.read("*n"), 0
for i = 0, 80 do board[i] = 0 end
local function wins(square, player)
  for i = 1, 4 do
    local length, step = 1, steps[i]
    local j = square + step
    while board[j] == player do length = length + 1; j = j + step end
    j = square - step
    while board[j] == player do length = length + 1; j = j - step end
    if length > 3 then return true end
  end
  return false
end
local function search(depth, player, score, alpha, beta)
  nodes = nodes + 1
  if depth == deepest then return player * score end
  for column = 1, 7 do
    if height[column] < 6 then
      height[column] = height[column] + 1
      local square = height[column] * 9 + column
      board[square] = player
      local value = wins(square, player) and 499 - depth
        or -search(depth + 1, -player, score + player * worth[column], -beta, -alpha)
      board[square] = 0; height[column] = height[column] - 1
      if value > alpha then alpha = value end
      if alpha >= beta then break end
    end
  end
  return alpha
end
local value = search(0, 1, 0, -1000, 1000)
print(string.format("?  %d  %d ", value + 1000, nodes))
