local board, nodes, abs = {}, 0, math.abs
local function wins(player)
  nodes = nodes + 1
  for from = 1, 28 do
    if board[from] == player then
      for side = -1, 1 do
        local to = from + 6 * player + side
        local taken = board[to]
        if taken == -player * abs(side) then
          if to < 6 or to > 23 then return true end
          board[to], board[from] = player, 0
          local loses = wins(-player)
          board[from], board[to] = player, taken
          if not loses then return true end
        end
      end
    end
  end
  return false
end
for i = 0, 35 do board[i] = 0 end
for i = 0, 4 do board[i * 6], board[i * 6 + 5] = 9, 9 end
for i = 1, 4 do board[i], board[24 + i] = 1, -1 end
local result
for _ = 1, io.read("*n") do result = wins(1) end
print(string.format("?  %d  %d ", result and 1 or 0, nodes))
