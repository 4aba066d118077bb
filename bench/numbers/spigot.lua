local n, sum, carry, rest = io.read("*n"), 0, 0, {}
for i = 1, n * 14 do rest[i] = 2000 end
for c = n * 14, 1, -14 do
  local d = 0
  for i = c, 1, -1 do
    local g = 2 * i - 1
    d = d * i + rest[i] * 10000
    rest[i] = d % g
    d = d // g
  end
  sum = sum + carry + d // 10000
  carry = d % 10000
end
print("? " .. sum)
