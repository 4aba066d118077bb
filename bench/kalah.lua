local n, nodes, boards = io.read("*n"), 0, {}
for depth = 0, n do boards[depth] = {4, 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4, 0} end
local function sow(board, after, pit)
  for i = 1, 7 do after[i] = board[i + 7]; after[i + 7] = board[i] end
  local place = pit + 7
  local hand = after[place]
  after[place] = 0
  while hand > 0 do
    place = place == 14 and 1 or place + 1
    if place ~= 7 then after[place] = after[place] + 1; hand = hand - 1 end
  end
end
local function search(depth)
  nodes = nodes + 1
  local board, best = boards[depth], -99
  if depth == n then return board[7] - board[14] end
  for pit = 1, 6 do
    if board[pit] ~= 0 then
      sow(board, boards[depth + 1], pit)
      local value = -search(depth + 1)
      if value > best then best = value end
    end
  end
  return best == -99 and board[7] - board[14] or best
end
local value = search(0)
print(string.format("? % d % d ", value, nodes))
