local each = 3
local length, board, games, wins = 2 * each + 3, {}, 0, 0
for i = 1, 40 do board[i] = 9 end
for i = 1, length do board[i + 2] = i <= each and 1 or i > each + 3 and -1 or 0 end
local function landing(from, player)
  local next = from + player
  if board[next] == 0 then return next end
  if board[next] == -player and board[next + player] == 0 then return next + player end
end
local function play(player)
  local has_moved = false
  for from = 3, length + 2 do
    local to = board[from] == player and landing(from, player)
    if to then
      has_moved = true
      board[from], board[to] = 0, player
      play(-player)
      board[to], board[from] = 0, player
    end
  end
  if not has_moved then
    games = games + 1
    if player == -1 then wins = wins + 1 end
  end
end
for _ = 1, io.read("*n") do play(1) end
print(string.format("?  %d  %d ", games, wins))
